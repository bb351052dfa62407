import { pythonHashReport } from '../../core/python/hash/report';
import { surveyOrders } from '../../core/python/seeds/survey';
import { lintPython } from '../../core/source/lint/lint';
import { reportProgress } from './progress';

export const PYTHON_TASKS = {
  pythonHashReport,
  lintPython,
  surveyOrders: (
    source: string,
    options: Parameters<typeof surveyOrders>[1],
  ): ReturnType<typeof surveyOrders> => surveyOrders(source, options, reportProgress),
};
