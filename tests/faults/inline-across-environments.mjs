/**
 * Where only one lambda reaches a call, and its free variables are in scope there, this copies the
 * lambda to the call. The fault: the closure that arrives may have been made with other values of
 * those variables.
 */
import {
  Cloner,
  closureBindings,
  controlFlow,
  definePass,
  dominates,
  findFreeVariables,
  FlowGraph,
  onlyCallee,
  resultsOf,
} from 'schemec';

function variablesInScope(lambda, block, freeIn) {
  const graph = FlowGraph.of(lambda);
  const bound = graph.vertices
    .filter((vertex) => dominates(vertex, graph.vertex(block)))
    .flatMap(({ node }) => [...node.parameters, ...node.statements.flatMap(resultsOf)]);
  return new Set([...freeIn(lambda), ...bound]);
}

export default definePass({
  name: 'inline-across-environments',
  summary: 'Copy the only possible callee to its call',
  run(program, context) {
    const flow = context.analysis(controlFlow);
    const lexical = closureBindings(program.lambdas);
    const freeIn = findFreeVariables(program.lambdas);
    const sites = program.lambdas.flatMap((lambda) =>
      [...lambda.blocks.values()].flatMap((block) => {
        const call = block.exit;
        if (call.kind !== 'call' || !call.at || lexical.has(call.callee)) return [];
        const callee = onlyCallee(flow, call);
        if (callee === undefined || freeIn(callee).size === 0) return [];
        const inScope = variablesInScope(lambda, block, freeIn);
        return [...freeIn(callee)].every((free) => inScope.has(free)) ? [{ block, callee }] : [];
      }),
    );
    for (const { block, callee } of sites) {
      const call = block.exit;
      if (!context.apply(call, `copies ${callee.name} to its call`)) continue;
      const closures = [{ variable: program.newVariable(), lambda: callee }];
      const made = { kind: 'closures', closures, args: [], at: call.at };
      const [copied] = new Cloner(program).statements([made]);
      block.statements.push(copied);
      call.callee = copied.closures[0].variable;
    }
  },
});
