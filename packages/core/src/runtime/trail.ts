/** A value that returns to its earlier state on backtracking. */
export class Cell<T> {
  /** Use `Trail.cell`. */
  constructor(
    private readonly trail: Trail,
    private current: T,
  ) {}

  get value(): T {
    return this.current;
  }

  set value(next: T) {
    const previous = this.current;
    this.current = next;
    this.trail.record(() => {
      this.current = previous;
    });
  }
}

/** A list that drops its newer items on backtracking. */
export class UndoableStack<T> {
  private readonly list: T[] = [];
  private readonly undo = (): void => void this.list.pop();

  /** Use `Trail.stack`. */
  constructor(private readonly trail: Trail) {}

  /** The live items, oldest first. */
  get items(): readonly T[] {
    return this.list;
  }

  push(item: T): void {
    this.list.push(item);
    this.trail.record(this.undo);
  }
}

/** A map whose entries return to their earlier state on backtracking. */
export class UndoableMap<K, V> {
  private readonly map = new Map<K, V>();

  /** Use `Trail.map`. */
  constructor(private readonly trail: Trail) {}

  /** The live entries. */
  get entries(): ReadonlyMap<K, V> {
    return this.map;
  }

  get(key: K): V | undefined {
    return this.map.get(key);
  }

  set(key: K, value: V): void {
    const { map } = this;
    const previous = map.get(key) as V;
    this.trail.record(map.has(key) ? () => map.set(key, previous) : () => map.delete(key));
    map.set(key, value);
  }
}

/** For structures that keep an undo log of their own, such as those on typed arrays. */
export interface LevelListener {
  /** A decision level was opened. */
  newLevel?(): void;
  /** All levels above `level` are gone, and the trail has undone what it recorded for them. */
  backtrack(level: number): void;
}

/** The undo log of one engine, which follows the decision levels of its search. */
export class Trail {
  private readonly undos: (() => void)[] = [];
  private readonly marks: number[] = [];
  private readonly listeners: LevelListener[] = [];

  /** The current decision level. */
  get level(): number {
    return this.marks.length;
  }

  /** Runs `undo` when the current level is left. Level 0 is never left. */
  record(undo: () => void): void {
    if (this.marks.length > 0) this.undos.push(undo);
  }

  /** A new undoable value. */
  cell<T>(initial: T): Cell<T> {
    return new Cell(this, initial);
  }

  /** A new undoable list. */
  stack<T>(): UndoableStack<T> {
    return new UndoableStack(this);
  }

  /** A new undoable map. */
  map<K, V>(): UndoableMap<K, V> {
    return new UndoableMap(this);
  }

  /** Tells the listener of every change of level from now on. */
  listen(listener: LevelListener): void {
    this.listeners.push(listener);
  }

  /** Opens a level. The engine calls this; plugins do not. */
  newLevel(): void {
    this.marks.push(this.undos.length);
    for (const listener of this.listeners) listener.newLevel?.();
  }

  /** Undoes all levels above `level`. The engine calls this; plugins do not. */
  backtrack(level: number): void {
    if (level >= this.marks.length) return;
    const { undos } = this;
    const mark = this.marks[level];
    this.marks.length = level;
    while (undos.length > mark) (undos.pop() as () => void)();
    for (const listener of this.listeners) listener.backtrack(level);
  }
}
