import { readLiveValue } from '../../../../src/core/live/value';

export const live = (language, ...tokens) => readLiveValue(language, [JSON.stringify(tokens)]).root;
