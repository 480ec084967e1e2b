export default (preset) => preset.remove("narrow-widths");
