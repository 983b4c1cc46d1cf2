export { checkWorkspace, workspaceFromJson, workspaceToJson } from '../../src/files/workspace/format.ts';
export { workspaceFromLink, workspaceToLink } from '../../src/files/workspace/link.ts';
