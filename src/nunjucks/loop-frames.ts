import type { Frame, FrameClass, Variables } from './internals';

/**
 * In each round of a loop, Nunjucks sets seven `loop.…` names and splits each at its dot, which costs more than
 * localizing the row. These frames know those names, and leave all else to Nunjucks.
 */
export function withQuickLoops(NunjucksFrame: FrameClass): FrameClass {
  return class LoopFrame extends NunjucksFrame {
    private loop!: Variables;

    override push(isolateWrites?: boolean): Frame {
      return new LoopFrame(this, isolateWrites);
    }

    override set(name: string, value: unknown, resolveUp?: boolean): void {
      switch (name) {
        case 'loop.index':
          // Always the first of the seven.
          this.loop = (this.variables.loop ||= {}) as Variables;
          return void (this.loop.index = value);
        case 'loop.index0':
          return void (this.loop.index0 = value);
        case 'loop.revindex':
          return void (this.loop.revindex = value);
        case 'loop.revindex0':
          return void (this.loop.revindex0 = value);
        case 'loop.first':
          return void (this.loop.first = value);
        case 'loop.last':
          return void (this.loop.last = value);
        case 'loop.length':
          return void (this.loop.length = value);
        default:
          return resolveUp || name.includes('.')
            ? super.set(name, value, resolveUp)
            : void (this.variables[name] = value);
      }
    }
  };
}
