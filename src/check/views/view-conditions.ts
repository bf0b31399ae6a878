import { literalText, type ViewNode } from './parse-view';

const SAMENESS_TESTS = ['eq', 'equalto', 'sameas', 'ne'];

/** The operands that a node compares as objects. `==` with a literal takes a message's HTML, which is mostly its text. */
export function comparedIn(node: ViewNode): ViewNode[] {
  if (node.typename === 'In') return [node.left!, node.right!];
  if (node.typename === 'Switch') return [node.expr!, ...node.cases!.map(({ cond }) => cond!)];
  if (node.typename === 'Is')
    return SAMENESS_TESTS.includes(node.right!.name?.value as string)
      ? [node.left!, ...node.right!.args!.children!]
      : [];
  if (node.typename !== 'Compare') return [];
  const operands = [node.expr!, ...node.ops!.map(({ expr }) => expr!)];
  const isLoose = node.ops!.every(({ type }) => type !== '===' && type !== '!==');
  return isLoose && operands.some((each) => /^[^&<>"']*$/.test(literalText(each) ?? '&')) ? [] : operands;
}

/** The expressions of which a node asks only whether they are empty. */
export function conditionsIn(node: ViewNode): ViewNode[] {
  if (node.typename === 'If' || node.typename === 'InlineIf') return [lastOperandOf(node.cond!)];
  if (node.typename === 'And' || node.typename === 'Or') return [lastOperandOf(node.left!)];
  if (node.typename === 'Not') return [node.target!];
  const [value, , ifEmpty] = node.typename === 'Filter' ? node.args!.children! : [];
  return ['default', 'd'].includes(node.name?.value as string) && ifEmpty?.value === true ? [value!] : [];
}

function lastOperandOf(node: ViewNode): ViewNode {
  return node.typename === 'And' || node.typename === 'Or' ? lastOperandOf(node.right!) : node;
}
