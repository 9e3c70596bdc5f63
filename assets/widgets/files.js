/** Hands a file to the browser's downloads, and says so. @param {string} name @param {BlobPart} content */
export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return `Saved ${name}.`;
}

/** A user's file, as a request carries it. @param {File} file @param {number} mostBytes @returns {Promise<string>} */
export const inBase64 = (file, mostBytes) =>
  new Promise((resolve, reject) => {
    if (file.size > mostBytes) throw new Error(`it may have ${mostBytes / 1e6} MB at most.`);
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(new Error("the file could not be read."));
    reader.readAsDataURL(file);
  });
