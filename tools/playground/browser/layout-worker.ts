/** The entry point of the Worker that holds Graphviz. */
import { instance } from '@viz-js/viz';
import { layoutOptions } from '../../report/page/graph-canvas.js';
import { serve } from '../protocol.js';

const graphviz = instance();

const layouts = {
  layOut: async (dot: string): Promise<string> => (await graphviz).renderString(dot, layoutOptions),
};

export type Layouts = typeof layouts;

serve(layouts);
