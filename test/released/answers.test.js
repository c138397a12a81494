import { expect } from 'chai';
import * as core from 'mca-router/core';
import released from './answers.json' with { type: 'json' };
import { ask } from './questions.js';

describe('the tables of release 0.1.0', () => {
  it('give the links, matches and canonical URLs that they gave', () => {
    let index = 0;
    for (const { rules, options, questions, answers } of ask(core, released.length)) {
      released[index].forEach((expected, i) => {
        const about = `${index}.${i}: ${JSON.stringify([questions[i], rules, options])}`;
        // As text, so that the order of the params counts too.
        expect(JSON.stringify(answers[i]), about).to.equal(JSON.stringify(expected));
      });
      index++;
    }
  });
});
