import type { ComponentType } from 'react';
import type { Analysis } from '../../analyses/core/record.ts';
import { AnalysisFrame } from '../parts/AnalysisFrame.tsx';
import { Cards } from '../parts/Cards.tsx';
import { Control } from '../parts/Control.tsx';
import { useAnalysis } from '../parts/useAnalysis.ts';

/** A screen made from the record alone: every option's control beside every part. */
export const plainScreenOf = (analysis: Analysis): ComponentType =>
  function PlainScreen() {
    const view = useAnalysis(analysis);
    const inputs = Object.keys(analysis.options).map((id) => <Control key={id} of={view} id={id} />);
    return (
      <AnalysisFrame of={view} inputs={inputs}>
        <Cards of={view} ids={Object.keys(analysis.parts)} />
      </AnalysisFrame>
    );
  };
