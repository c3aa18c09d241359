" Writes the syntax group of each character of each file to `result`, by the plugin in `folder`.
set nocompatible
let &runtimepath = folder . ',' . $VIMRUNTIME
filetype on
syntax on

let files = []
for path in argv()
  execute 'edit!' fnameescape(path)
  let lines = []
  for row in range(1, line('$'))
    let text = getline(row)
    let columns = map(range(strchars(text)), {_, index -> byteidxcomp(g:text, index) + 1})
    call add(lines, map(columns, {_, column -> synIDattr(synID(g:row, column, 1), 'name')}))
  endfor
  call add(files, lines)
endfor
call writefile([json_encode(files)], result)
quitall!
