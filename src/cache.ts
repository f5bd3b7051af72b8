/** A map that forgets what was used longest ago, so that a process that runs for days does not grow without end. */
export class Cache<V> {
  private recent = new Map<string, V>();
  private older = new Map<string, V>();

  constructor(private readonly size: number) {}

  get(key: string): V | undefined {
    const value = this.recent.get(key);
    if (value !== undefined) return value;
    const old = this.older.get(key);
    if (old !== undefined) this.set(key, old);
    return old;
  }

  set(key: string, value: V): void {
    if (this.recent.size >= this.size) [this.older, this.recent] = [this.recent, new Map()];
    this.recent.set(key, value);
  }
}
