export function warn(message: string): void {
  console.warn(`mca-router: ${message}`);
}
