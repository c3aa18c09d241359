" The files of the CIAO toolchain.
autocmd BufNewFile,BufRead *.ciao   setlocal filetype=ciao    commentstring=//\ %s
autocmd BufNewFile,BufRead *.steps  setlocal filetype=steps   commentstring=//\ %s
autocmd BufNewFile,BufRead *.events setlocal filetype=events  commentstring=#\ %s
autocmd BufNewFile,BufRead *.cnp    setlocal filetype=cnp     commentstring=//\ %s
autocmd BufNewFile,BufRead *.while  setlocal filetype=while   commentstring=//\ %s
autocmd BufNewFile,BufRead *.monaco setlocal filetype=monaco  commentstring=//\ %s
autocmd BufNewFile,BufRead *.ctsl   setlocal filetype=ctsl    commentstring=//\ %s

" Maple has this extension too, but its files start with neither a bracket nor our comments.
autocmd BufNewFile,BufRead *.mpl
      \ if getline(nextnonblank(1)) =~# '^\s*\%((\|//\|\\\\\|$\)' |
      \   setlocal filetype=mpl commentstring=//\ %s |
      \ endif
