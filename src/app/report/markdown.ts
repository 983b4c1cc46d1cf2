// A board's text, as HTML. It may come from a stranger's link, so tags stay text and no picture is fetched.
import { Marked } from 'marked';

export const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

const SAFE_ADDRESS = /^(https?:\/\/|mailto:)/i;
const notSpecial = () => undefined;

const markdown = new Marked({
  breaks: true,
  // A desk writes "~5 bp" for about five.
  tokenizer: { html: notSpecial, tag: notSpecial, del: notSpecial },
  renderer: {
    image: ({ text }) => escaped(text),
    checkbox: ({ checked }) => (checked ? '[x] ' : '[ ] '),
    heading({ tokens }) {
      return `<h3>${this.parser.parseInline(tokens)}</h3>`;
    },
    link({ href, tokens }) {
      const words = this.parser.parseInline(tokens);
      return SAFE_ADDRESS.test(href)
        ? `<a href="${escaped(href)}" target="_blank" rel="noreferrer">${words}</a>`
        : words;
    },
  },
});

export const markdownHtml = (text: string): string => markdown.parse(text, { async: false });
