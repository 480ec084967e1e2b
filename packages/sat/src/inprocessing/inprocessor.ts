export class Inprocessor {
  constructor(
    readonly formula: unknown,
    readonly intake: unknown,
    readonly seed: number,
  ) {}
  round(_: number): void {}
  walk(_: number, __: Int8Array): void {}
}
