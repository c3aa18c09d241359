-- Starts `ciao lsp` for Neovim 0.7 and later: require("ciao").setup()
local M = {}

local FILETYPES = { "ciao", "steps", "events", "cnp", "while", "monaco", "mpl", "ctsl" }

-- The top of the file's Git checkout, or else its own folder.
local function root_of(path)
  local own = vim.fn.fnamemodify(path, ":p:h")
  local folder = own
  while vim.fn.getftype(folder .. "/.git") == "" do
    local above = vim.fn.fnamemodify(folder, ":h")
    if above == folder then
      return own
    end
    folder = above
  end
  return folder
end

-- Folders within one another share a server, which must see all of a program's unsaved files.
local roots = {}

local function shared_root(folder)
  for _, root in ipairs(roots) do
    if vim.startswith(folder .. "/", root .. "/") or vim.startswith(root .. "/", folder .. "/") then
      return root
    end
  end
  table.insert(roots, folder)
  return folder
end

-- What vim.lsp.start does, which came with 0.8.
local function start_by_hand(config)
  for _, client in ipairs(vim.lsp.get_active_clients()) do
    if client.name == config.name and client.config.root_dir == config.root_dir then
      return vim.lsp.buf_attach_client(0, client.id)
    end
  end
  local id = vim.lsp.start_client(config)
  return id and vim.lsp.buf_attach_client(0, id)
end

-- `overrides` may hold any of a client's settings, such as `cmd` or `on_attach`.
function M.setup(overrides)
  local group = vim.api.nvim_create_augroup("ciao_lsp", {})
  local function start()
    local root = shared_root(root_of(vim.fn.expand("%")))
    local config = { name = "ciao", cmd = { "ciao", "lsp" }, root_dir = root }
    vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
    vim.bo.tagfunc = "v:lua.vim.lsp.tagfunc"
    local start_client = vim.lsp.start or start_by_hand
    start_client(vim.tbl_extend("force", config, overrides or {}))
  end
  vim.api.nvim_create_autocmd("FileType", { group = group, pattern = FILETYPES, callback = start })
end

return M
