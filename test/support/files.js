// An `accept` attribute, a file, and whether it is taken. The page and the server are held to the same table.
export const FILES = [
  ['.pdf', 'tool.exe', 'application/x-msdownload', false],
  ['.pdf', 'a.pdf.exe', 'application/pdf', false],
  [' .doc , .PDF ', 'Report.Pdf', '', true],
  ['.tar.gz', 'a.tar.gz', 'application/gzip', true],
  ['image/*', 'a.png', 'image/png', true],
  ['image/*', 'a.png', 'text/html', false],
  ['image/*', 'photo.HEIC', '', true],
  ['image/*', 'tool.exe', 'application/octet-stream', false],
  ['application/pdf,.txt', 'scan', 'application/pdf', true],
  ['text/csv', 'a.csv', 'application/vnd.ms-excel', true],
  ['text/csv', 'a.xls', 'application/vnd.ms-excel', false],
  ['pdf', 'tool.exe', '', true],
].map(([accept, name, type, isTaken]) => [accept, new File(['x'], name, { type }), isTaken]);
