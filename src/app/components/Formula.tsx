import katex from 'katex';
import 'katex/dist/katex.min.css';

/** A board's TeX is a user's. KaTeX trusts none of it, so it can hold no link, picture or tag, and shows a fault in red. */
export default function Formula({ tex }: { tex: string }) {
  return (
    <div
      className="formula"
      tabIndex={0}
      dangerouslySetInnerHTML={{
        __html: katex.renderToString(tex, { displayMode: true, throwOnError: false, maxSize: 10 }),
      }}
    />
  );
}
