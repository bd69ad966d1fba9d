-- Drives the server from Neovim's own LSP client, and prints what a user would see as JSON.
local function run()
  local client = vim.lsp.start_client({ cmd = { vim.env.NODE, vim.env.GLOBSIGHT, '--stdio' }, root_dir = vim.fn.getcwd() })
  vim.lsp.buf_attach_client(0, client)
  assert(vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end), 'no diagnostic came')
  local function ask(method, params)
    return vim.lsp.buf_request_sync(0, method, params, 30000)[client].result
  end

  local seen = { diagnostic = vim.diagnostic.get(0)[1].code }
  local position = vim.lsp.util.make_position_params()
  seen.hover = ask('textDocument/hover', position).contents.value
  seen.files = vim.tbl_map(function(location) return vim.fn.fnamemodify(vim.uri_to_fname(location.uri), ':.') end, ask('textDocument/references', position))

  local range = vim.lsp.util.make_range_params()
  range.context = { diagnostics = {} }
  vim.lsp.util.apply_workspace_edit(ask('textDocument/codeAction', range)[1].edit, 'utf-16')
  seen.fixed = vim.api.nvim_get_current_line()
  seen.cleared = vim.wait(30000, function() return #vim.diagnostic.get(0) == 0 end)
  return seen
end

local _, result = pcall(run)
io.stdout:write(vim.fn.json_encode(result))
vim.cmd('qall!')
