// A draft for each assignment and problem, kept in the browser.
//
// A draft is {text, extension, upload, status}. `upload` is {name, base64} while a file is as it was opened: its own
// bytes are then what is checked and downloaded, whatever their encoding. `status` is that of its last check.

const BLANK = { text: "", extension: "txt", upload: null, status: null };

export class Drafts {
  #unsaved = new Map();

  constructor(assignmentId) {
    this.key = (problem) => JSON.stringify(["grader", assignmentId, problem.id]);
  }

  get(problem) {
    if (this.#unsaved.has(problem)) return this.#unsaved.get(problem);
    try {
      return { ...BLANK, ...JSON.parse(localStorage.getItem(this.key(problem))) };
    } catch {
      return BLANK;
    }
  }

  /** Where storage is full or turned off, the draft lasts until the page is closed. */
  set(problem, draft) {
    try {
      localStorage.setItem(this.key(problem), JSON.stringify(draft));
      this.#unsaved.delete(problem);
    } catch {
      this.#unsaved.set(problem, draft);
    }
  }

  isSaved(problem) {
    return !this.#unsaved.has(problem);
  }
}

/** The draft after an edit. A file's extension stays unless its text was replaced from end to end. */
export function edited(draft, text) {
  const kept = draft.text && (text.startsWith(draft.text.slice(0, 8)) || text.endsWith(draft.text.slice(-8)));
  return { ...BLANK, text, extension: kept ? draft.extension : BLANK.extension };
}

export async function fromFile(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const extension = /\.([a-z0-9]{1,10})$/i.exec(file.name)?.[1].toLowerCase() ?? BLANK.extension;
  return { ...BLANK, extension, upload: { name: file.name, base64 } };
}

export const isBlank = (draft) => !draft.upload && !draft.text.trim();

export const sameAnswer = (a, b) => (a.upload || b.upload ? a.upload?.base64 === b.upload?.base64 : a.text === b.text);

/** The draft as the file to hand in. */
export function toFile(problem, draft) {
  const content = draft.upload ? Uint8Array.from(atob(draft.upload.base64), (c) => c.charCodeAt(0)) : draft.text;
  return new File([content], fileName(problem, draft), { type: "application/octet-stream" });
}

export const fileName = (problem, draft) => `${problem.id}.${draft.extension}`;
