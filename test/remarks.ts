import { expect } from 'vitest';

const objectsIn = (value) =>
  typeof value === 'object' && value !== null && !ArrayBuffer.isView(value)
    ? [value, ...Object.values(value).flatMap(objectsIn)]
    : [];

/** A released result has remarks, and at any depth its notes are the texts of well-formed ones. */
export function expectRemarks(result, place: string, hasNotesThroughout = true): void {
  expect(result, place).toHaveProperty('notes');
  expect(result, place).toHaveProperty('remarks');
  for (const { notes, remarks } of objectsIn(result).filter((part) => 'notes' in part || 'remarks' in part)) {
    if (notes || hasNotesThroughout) expect(notes, place).toEqual(remarks.map(({ text }) => text));
    for (const { code, severity, text } of remarks) {
      expect(code, place).toMatch(/^[a-z]+(-[a-z]+)*$/);
      expect(['assumption', 'doubt', 'unsafe'], place).toContain(severity);
      expect(text, place).not.toMatch(/\[object|undefined/);
    }
  }
}
