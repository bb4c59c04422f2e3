import { build, type Widget, zkbind } from 'jqzk';
import { showNotification } from 'jqzk/zul/messages';
import { type Attachment, type Commands, MAX_FILE_KB } from '../commands.js';
import { text } from './language.js';

/** Adds the links to a customer's files, and the button that uploads another. */
export function showDocuments(parent: Widget, id: number, attachments: Attachment[]): void {
  const section = build({
    type: 'div',
    // With a Binder of its own, it hears only of its own uploads.
    binder: true,
    props: { sclass: 'documents' },
    attrs: { role: 'group', 'aria-label': text('documents') },
    children: [
      {
        type: 'fileupload',
        props: {
          label: text('attach'),
          iconSclass: 'z-icon-plus',
          sclass: 'quiet',
          upload: `true,maxsize=${MAX_FILE_KB}`,
        },
        on: { onUpload: { command: 'attach', args: { id } } },
      },
    ],
  });
  const links = build({ type: 'vlayout' });
  section.insertBefore(links, section.firstChild);
  parent.appendChild(section);

  function showLinks(files: Attachment[]): void {
    links.clear();
    for (const file of files)
      links.appendChild(
        build({
          type: 'a',
          props: { label: file.name, href: `/files/${file.id}`, iconSclass: 'z-icon-file' },
          attrs: { download: '' },
        }),
      );
  }

  showLinks(attachments);
  zkbind.$<Commands>(section)?.after('attach', (files) => {
    if (files) showLinks(files);
    else showNotification(text('error.gone'), { type: 'error' });
  });
}
