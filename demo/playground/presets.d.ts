declare module 'virtual:presets' {
  const presets: import('./analyze.ts').Preset[];
  export default presets;
}
