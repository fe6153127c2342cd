/**
 * Flonums without boxes in the heap. The vectors and record fields into which the program stores the
 * results of inexact arithmetic hold bare doubles, which V8 overwrites in place. As in `floats`, this
 * is a guess: any other value can still be stored there, and costs only time.
 */
import { definePass } from '../../../compiler/pass-api.js';
import { controlFlow } from '../../analyses/cfa/control-flow.js';
import { expectedFlonums } from '../floats/expectations.js';
import { packFields } from './fields.js';
import { Survey } from './survey.js';
import { packVectors } from './vectors.js';

export const packFloats = definePass({
  name: 'pack-floats',
  summary: 'Keep flonums unboxed in the vectors and record fields that are expected to hold them',
  run(program, context) {
    const survey = new Survey(
      program,
      context.analysis(controlFlow),
      context.analysis(expectedFlonums),
    );
    if (!survey.hasComputedFlonums) return;
    packVectors(survey, context);
    packFields(survey, context);
    survey.insertAll();
  },
});
