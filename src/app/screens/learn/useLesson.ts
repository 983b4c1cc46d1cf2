import { createContext } from 'react';
import learn, { type PageName, partsOn } from '../../../analyses/learn/analysis.ts';
import { useAnalysis } from '../../parts/useAnalysis.ts';

export const useLesson = (page: PageName) => ({ ...useAnalysis(learn, partsOn(page)), page });

export type LessonView = ReturnType<typeof useLesson>;

/** The open page's title, without its number. */
export const PageTitle = createContext('');
