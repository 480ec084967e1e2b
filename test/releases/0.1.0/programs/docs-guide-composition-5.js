export default (preset) => preset.remove("local-search", "narrowing");
