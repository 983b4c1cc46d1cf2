import { useEffect, useState } from 'react';
import { importFiles, importText } from './pending.ts';

const holdsFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

function onPaste({ target, clipboardData }: ClipboardEvent): void {
  if (!clipboardData || (target instanceof HTMLElement && target.matches('input[type=text], textarea'))) return;
  // Spreadsheets put a picture of the cells beside their text, so the text comes first.
  const text = clipboardData.getData('text/plain');
  if (text.trim().includes('\n')) importText(text);
  else if (clipboardData.files.length > 0) importFiles([...clipboardData.files]);
}

/** Imports what is dropped or pasted anywhere on the page. Returns whether files are being dragged over it. */
export function useDropAndPaste(): boolean {
  const [isDragging, setDragging] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const onDrag = (event: DragEvent) => {
      if (!holdsFiles(event)) return;
      event.preventDefault();
      setDragging(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      if (event.type === 'drop') importFiles([...(event.dataTransfer?.files ?? [])]);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) addEventListener(type, onDrag, listening);
    addEventListener('paste', onPaste, listening);
    return () => listening.abort();
  }, []);
  return isDragging;
}
