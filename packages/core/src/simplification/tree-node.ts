/** A node of a tree that grows at its leaves and finds ancestors in logarithmic time, by skew-binary jump pointers. */
export class TreeNode {
  readonly depth: number;
  private readonly parent: TreeNode;
  private readonly jump: TreeNode;

  constructor(parent?: TreeNode) {
    this.parent = parent ?? this;
    this.depth = parent === undefined ? 0 : parent.depth + 1;
    const doubles = parent && parent.depth - parent.jump.depth === parent.jump.depth - parent.jump.jump.depth;
    this.jump = doubles ? parent.jump.jump : this.parent;
  }

  /** Whether this is the node or one of its ancestors. */
  encloses(node: TreeNode): boolean {
    return node.depth >= this.depth && node.ancestorAt(this.depth) === this;
  }

  /** The deepest node that encloses both. */
  meet(other: TreeNode): TreeNode {
    let a = this.ancestorAt(other.depth);
    let b = other.ancestorAt(this.depth);
    while (a !== b) {
      const far = a.jump !== b.jump;
      a = far ? a.jump : a.parent;
      b = far ? b.jump : b.parent;
    }
    return a;
  }

  private ancestorAt(depth: number): TreeNode {
    let node: TreeNode = this;
    while (node.depth > depth) node = node.jump.depth >= depth ? node.jump : node.parent;
    return node;
  }
}
