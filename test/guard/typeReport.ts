import { resolve } from 'node:path';
import ts from 'typescript';

const OPTIONS = {
  strict: true,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  target: ts.ScriptTarget.ES2023,
  allowImportingTsExtensions: true,
  noEmit: true,
  skipLibCheck: true,
  types: [],
};
const FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

const byName = (one, other) => Number(one.name > other.name) - Number(one.name < other.name);

/** A strict compilation of users' files, in which `tranchelab` is the entry. */
export const compiled = (entry, files = []) =>
  ts.createProgram([entry, ...files], { ...OPTIONS, paths: { tranchelab: [resolve(entry)] } });

export const faultsIn = (program, file) =>
  ts.getPreEmitDiagnostics(program, program.getSourceFile(file)).map((fault) => {
    const line = fault.file ? fault.file.getLineAndCharacterOfPosition(fault.start).line + 1 : 0;
    return `${file}:${line}: ${ts.flattenDiagnosticMessageText(fault.messageText, '\n')}`;
  });

/**
 * All that an entry exports, as the compiler sees it: inherited fields are spelt out, and everything is sorted.
 * So moving a type, or splitting it into others, leaves the report as it was.
 */
export function typeReport(program, entry) {
  const checker = program.getTypeChecker();
  const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))).sort(byName);
  const declaredType = (symbol) => checker.getDeclaredTypeOfSymbol(resolved(symbol));
  const isType = (symbol) => resolved(symbol).flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias);
  const publicNames = new Map(exported.filter(isType).map((symbol) => [declaredType(symbol), symbol.name]));
  const isBuiltIn = (type) =>
    type.symbol?.declarations?.some((node) => /node_modules/.test(node.getSourceFile().fileName));
  const isRecord = (type) =>
    (type.isIntersection() || type.flags & ts.TypeFlags.Object) &&
    !checker.isArrayType(type) &&
    !checker.isTupleType(type) &&
    (type.objectFlags & ts.ObjectFlags.Mapped || !isBuiltIn(type));

  /** The members of a union, with those that make up a public union under its name. */
  function membersOf(union, within) {
    let members = union.types;
    const names = [];
    const unions = [...publicNames].filter(([type]) => type.isUnion() && type !== union);
    for (const [{ types }, name] of unions.sort(([one], [other]) => other.types.length - one.types.length)) {
      if (!types.every((type) => members.includes(type))) continue;
      members = members.filter((type) => !types.includes(type));
      names.push(name);
    }
    const texts = [...names, ...members.map((type) => textOf(type, within))];
    const isBoolean = texts.includes('true') && texts.includes('false');
    return (isBoolean ? ['boolean', ...texts.filter((text) => text !== 'true' && text !== 'false')] : texts).sort();
  }

  function fieldsOf(type, within) {
    const fields = type
      .getProperties()
      .toSorted(byName)
      .map((field) => {
        const text = textOf(checker.getTypeOfSymbol(field), within);
        const name = field.name.replace(/^__@(\w+)@\d+$/, '[Symbol.$1]');
        return field.flags & ts.SymbolFlags.Optional ? `${name}?: ${withoutUndefined(text)}` : `${name}: ${text}`;
      });
    const indexed = checker.getIndexInfosOfType(type);
    return [
      ...fields,
      ...indexed.map((info) => `[key: ${textOf(info.keyType, within)}]: ${textOf(info.type, within)}`),
    ];
  }

  const withoutUndefined = (text) => text.replace(/ \| undefined$/, '');

  function textOf(type, within = []) {
    if (publicNames.has(type) && !(type.flags & (ts.TypeFlags.String | ts.TypeFlags.Number)))
      return publicNames.get(type);
    if (within.includes(type)) return checker.typeToString(type, undefined, FORMAT);
    return spelt(type, [...within, type]);
  }

  function spelt(type, within) {
    if (type.isUnion()) {
      const members = membersOf(type, within);
      return [
        ...members.filter((text) => text !== 'undefined'),
        ...members.filter((text) => text === 'undefined'),
      ].join(' | ');
    }
    const items = () => checker.getTypeArguments(type).map((item) => textOf(item, within));
    if (checker.isTupleType(type)) return `[${items().join(', ')}]`;
    if (checker.isArrayType(type) || type.symbol?.name === 'Promise') return `${type.symbol.name}<${items()}>`;
    const [call] = type.getCallSignatures();
    if (call) {
      const parameters = call.parameters.flatMap((parameter) => {
        const own = checker.getTypeOfSymbol(parameter);
        return (checker.isTupleType(own) ? checker.getTypeArguments(own) : [own]).map((item) => textOf(item, within));
      });
      return `(${parameters.join(', ')}) => ${textOf(call.getReturnType(), within)}`;
    }
    return isRecord(type) ? `{ ${fieldsOf(type, within).join('; ')} }` : checker.typeToString(type, undefined, FORMAT);
  }

  function entryOf(symbol) {
    if (resolved(symbol).flags & ts.SymbolFlags.Class) return `class ${symbol.name}`;
    if (!isType(symbol)) return `const ${symbol.name}: ${textOf(checker.getTypeOfSymbol(resolved(symbol)))}`;
    const type = declaredType(symbol);
    if (type.isUnion()) return [`type ${symbol.name} =`, ...membersOf(type, [type])].join('\n  | ');
    if (isRecord(type)) return [`type ${symbol.name}`, ...fieldsOf(type, [type])].join('\n  ');
    return `type ${symbol.name} = ${spelt(type, [type])}`;
  }

  return `${exported.map(entryOf).join('\n\n')}\n`;
}
