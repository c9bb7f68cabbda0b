-- Drives Neovim's own client against `wick lsp`, and prints what the editor then shows, as JSON.
local seen = { messages = {} }

local function wait(what, done)
  assert(vim.wait(30000, done, 10), "gave up waiting for " .. what)
end

local function open(client, name)
  vim.cmd("edit " .. name)
  vim.lsp.buf_attach_client(0, client)
  wait("the server", function() return vim.lsp.get_client_by_id(client) ~= nil and vim.lsp.get_client_by_id(client).initialized end)
end

local function lines()
  return vim.api.nvim_buf_get_lines(0, 0, -1, true)
end

-- Each diagnostic with the bytes that Neovim underlines.
local function marks()
  local found = {}
  for _, each in ipairs(vim.diagnostic.get(0)) do
    local code = each.code or (each.user_data and each.user_data.lsp.code) or "skipped"
    table.insert(found, code .. " " .. lines()[each.lnum + 1]:sub(each.col + 1, each.end_col))
  end
  table.sort(found)
  return found
end

-- Asks with the cursor at the start of a pattern's match.
local function ask(method, pattern, more)
  assert(vim.fn.search(pattern, "cw") > 0, "no " .. pattern)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  if method == "codeAction" then params.range = { start = params.position, ["end"] = params.position } end
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000)))
  assert(not answer.error, vim.inspect(answer.error))
  return answer.result
end

local function session()
  vim.o.hidden = true
  vim.o.fixendofline = false
  local status
  local client = vim.lsp.start_client({
    name = "wick",
    cmd = vim.json.decode(vim.env.WICK_COMMAND),
    root_dir = vim.fn.getcwd(),
    init_options = { flags = "-d Sku=Basic" },
    handlers = { ["window/showMessage"] = function(_, said) table.insert(seen.messages, said.message) end },
    on_exit = function(code) status = code end,
  })
  open(client, "app.wxs")
  wait("diagnostics", function() return #marks() == 2 end)
  seen.opened = marks()

  local fix = ask("codeAction", "Prats", { context = { diagnostics = {} } })[1]
  vim.lsp.util.apply_workspace_edit(fix.edit, "utf-16")
  wait("the mended text's diagnostics", function() return #marks() == 1 end)
  seen.fixed = marks()

  seen.hover = ask("hover", [[\[\zsINSTALLFOLDER]]).contents.value
  vim.lsp.util.jump_to_location(ask("definition", "Parts")[1], "utf-16")
  seen.jump = vim.fn.expand("%:t") .. ":" .. vim.fn.line(".") .. " " .. vim.fn.expand("<cword>")
  open(client, "parts.wxs")
  vim.lsp.util.apply_workspace_edit(ask("rename", "INSTALLFOLDER", { newName = "APPDIR" }), "utf-16")
  seen.outline = ask("documentSymbol", "Fragment")[1].children[2].name
  vim.cmd("wall")

  vim.cmd("buffer app.wxs")
  ask("rename", "EDITION", { newName = "KIND" })
  vim.api.nvim_buf_set_lines(0, 2, 2, true, { '<!-- 😀 --><Feature Id="More"><ComponentRef Id="C ' })
  seen.completion = vim.tbl_map(function(item) return item.label end, ask("completion", [[Id="C\zs ]]).items)

  vim.lsp.stop_client(client)
  wait("the server to end", function() return status ~= nil end)
  seen.status = status
end

local ok, problem = pcall(session)
io.stdout:write(ok and vim.json.encode(seen) or tostring(problem) .. vim.inspect({ seen, marks() }))
vim.cmd(ok and "qall!" or "cquit!")
