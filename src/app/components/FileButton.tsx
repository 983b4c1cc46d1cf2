import { useRef } from 'react';

interface Props {
  label: string;
  accept?: string;
  isPrimary?: boolean;
  onFiles(files: File[]): void;
}

export function FileButton({ label, accept, isPrimary, onFiles }: Props) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button className={isPrimary ? 'primary' : undefined} onClick={() => input.current?.click()}>
        {label}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        multiple
        accept={accept}
        onChange={({ target }) => {
          if (target.files?.length) onFiles([...target.files]);
          // So that the same file can be picked again.
          target.value = '';
        }}
      />
    </>
  );
}
