import { mount, unmount } from 'jqzk';
import type { Formbox } from 'jqzk/zul/formbox';
import { action } from './failures.js';
import { otherLanguage, switchLanguage, text } from './language.js';

/** Asks until a sign-in succeeds, and gives the user's name. With `knownUser`, it asks only for the password. */
export function askToSignIn(knownUser?: string): Promise<string> {
  return new Promise((resolve) => {
    const submit = action(async () => {
      const form = dialog.$f<Formbox>('form');
      if (!form?.validate()) return;
      const values = form.getValues();
      const response = await fetch('/session', {
        method: 'POST',
        headers: { 'Content-Type': 'application/json' },
        body: JSON.stringify(values),
      });
      if (response.status === 401) {
        form.setValues({ password: '' }).setErrors({ password: text('session.wrong') });
        return;
      }
      if (!response.ok) throw new Error(`/session answered ${response.status}`);
      unmount(dialog);
      resolve(String(values.name));
    });

    const dialog = mount(document.body, {
      type: 'window',
      props: { mode: 'modal', title: text('session.title'), width: '22rem' },
      on: { onOK: submit },
      children: [
        {
          type: 'formbox',
          id: 'form',
          children: [
            { type: 'label', props: { value: text('session.ended'), visible: !!knownUser } },
            {
              type: 'textbox',
              props: {
                name: 'name',
                fieldLabel: text('session.name'),
                fieldRequired: true,
                value: knownUser,
                readonly: !!knownUser,
                width: '100%',
              },
              attrs: { autocomplete: 'username', autocapitalize: 'none' },
            },
            {
              type: 'textbox',
              props: {
                name: 'password',
                type: 'password',
                fieldLabel: text('session.password'),
                fieldRequired: true,
                focus: !!knownUser,
                width: '100%',
              },
              attrs: { autocomplete: 'current-password' },
            },
            {
              type: 'div',
              props: { sclass: 'actions' },
              children: [
                {
                  type: 'button',
                  props: { label: otherLanguage.name, sclass: 'quiet apart', visible: !knownUser },
                  attrs: { lang: otherLanguage.code },
                  on: { onClick: switchLanguage },
                },
                { type: 'button', props: { label: text('session.signIn') }, on: { onClick: submit } },
              ],
            },
          ],
        },
      ],
    });
  });
}
