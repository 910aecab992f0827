const baseUrl = "/manual/";

export default {
  title: "Flyback in Docusaurus",
  url: "https://example.org",
  baseUrl,
  presets: [["classic", { docs: { routeBasePath: "/" }, blog: false }]],
  // Copy the script from dist/package to static/.
  scripts: [{ src: `${baseUrl}flyback.standalone.js`, defer: true }],
};
