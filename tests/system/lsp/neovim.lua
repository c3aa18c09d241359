-- Edits main.steps through Neovim's own client, and prints what a user would see.

local function say(...)
  io.stdout:write(table.concat({ ... }, " "), "\n")
end

local function await(what, is_done)
  assert(vim.wait(20000, is_done, 10), "no " .. what)
end

local function go_to(pattern)
  vim.cmd("normal! gg")
  assert(vim.fn.search(pattern) > 0, pattern)
end

local function ask(method)
  local parameters = vim.lsp.util.make_position_params()
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, parameters, 60000))
  return reply.result
end

local function session()
  await("server", function()
    return next(vim.lsp.buf_get_clients(0)) ~= nil
  end)

  go_to("^ *again$")
  vim.cmd('normal! Ifail("😀"); agian; ')
  await("diagnostic", function()
    return #vim.diagnostic.get(0) > 0
  end)
  local wrong = vim.diagnostic.get(0)[1]
  say("underlined:", vim.fn.getline(wrong.lnum + 1):sub(wrong.col + 1, wrong.end_col))
  vim.cmd("undo")
  await("end of the diagnostic", function()
    return #vim.diagnostic.get(0) == 0
  end)

  go_to("DELAY")
  say("hover:", ask("hover").contents.value:match("constant[^\n]*"))
  say("references:", #ask("references"))
  go_to([[root\.\zsmarks]])
  say("completion:", unpack(vim.tbl_map(function(item)
    return item.label
  end, ask("completion"))))
  say("outline:", ask("documentSymbol")[2].name)

  go_to("depth")
  vim.lsp.buf.rename("глубина")
  await("rename", function()
    -- Neovim sends the edits of a hidden buffer a moment later.
    return vim.fn.search("глубина", "cw") > 0 and ask("definition") ~= nil
  end)
  vim.lsp.buf.definition()
  await("jump", function()
    return vim.fn.expand("%:t") ~= "main.steps"
  end)
  say("definition:", vim.fn.expand("%:t"), vim.fn.line("."), vim.fn.expand("<cword>"))
  say("servers:", #vim.lsp.get_active_clients())
  vim.cmd("silent wall")
end

local is_done, why = pcall(session)
if not is_done then
  say(why)
end
vim.cmd("qall!")
