window.scriptLog.push('file');
