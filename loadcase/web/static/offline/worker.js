// Starts Python, and hands it the page's messages one at a time.

import createPyodideModule from "../../python/pyodide-asm.js";
import { loadPyodide } from "../../python/pyodide.js";

const HOME = "/sources";
const plainFetch = fetch;
const inPython = (name) => new URL(`../../python/${name}`, import.meta.url).href;

async function fetched(name) {
  const response = await plainFetch(inPython(name));
  if (!response.ok) throw new Error(`${name} is missing (${response.status})`);
  return response;
}

async function unpacked(name, type) {
  const stream = (await fetched(name)).body.pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream, { headers: { "Content-Type": type } });
}

async function started(contents) {
  const sources = unpacked("loadcase.bin", "application/json").then((response) => response.json());
  const [interpreter, library] = await Promise.all([unpacked("interpreter.bin", "application/wasm"), fetched("library.bin")]);
  // Pyodide asks for these by names and types that many hosts do not serve.
  self.fetch = async (address) => (String(address).endsWith(".wasm") ? interpreter : library);
  // It would only log an interpreter that this browser cannot run, and then wait for ever.
  const instantiate = WebAssembly.instantiateStreaming;
  const refused = new Promise((_, reject) => (WebAssembly.instantiateStreaming = (...given) => instantiate(...given).catch(reject)));
  const lockFileContents = { info: { abi_version: "2026_0" }, packages: {} };
  const env = { PYTHONPATH: HOME, PYTHONDONTWRITEBYTECODE: "1" };
  const pyodide = await Promise.race([loadPyodide({ indexURL: inPython(""), createPyodideModule, lockFileContents, env }), refused]);
  for (const [path, text] of Object.entries(await sources)) {
    pyodide.FS.mkdirTree(`${HOME}/${path.slice(0, path.lastIndexOf("/"))}`);
    pyodide.FS.writeFile(`${HOME}/${path}`, text);
  }
  // As on the command line, nearly all that is made stays in use. And HOME was not there when Python started.
  pyodide.runPython("import gc, sys; gc.set_threshold(300_000); sys.path_importer_cache.clear()");
  return pyodide.pyimport("loadcase.web.worker.answering").start(await contents, `${HOME}/pages`);
}

// The first message is the export's contents. Python does not wait for them to start.
let give;
const answerer = started(new Promise((resolve) => (give = resolve)));

onmessage = async ({ data }) => {
  if (data.contents) return give(data.contents);
  try {
    postMessage({ reply: JSON.parse((await answerer)(JSON.stringify(data))) });
  } catch (error) {
    postMessage({ failure: String(error) });
  }
};
