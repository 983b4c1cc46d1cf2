import katex from 'katex';
import 'katex/dist/katex.min.css';

/** For the product's own formulas only, never for users' text. */
export default function Formula({ tex }: { tex: string }) {
  return (
    <div
      className="formula"
      tabIndex={0}
      dangerouslySetInnerHTML={{ __html: katex.renderToString(tex, { displayMode: true }) }}
    />
  );
}
