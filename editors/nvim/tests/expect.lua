--- Assertions. What they look at may be a function, which is then polled until it fits.
local M = {}

local TIMEOUT_MS = 60 * 1000

local function check(subject, fits, wanted)
  local value = subject
  if type(subject) == "function" then
    vim.wait(TIMEOUT_MS, function()
      value = subject()
      return fits(value)
    end, 20)
  end
  if not fits(value) then
    local found = type(value) == "string" and value or vim.inspect(value)
    error(("expected %s, found:\n%s"):format(wanted, found), 3)
  end
end

function M.equal(subject, expected)
  check(subject, function(value)
    return vim.deep_equal(value, expected)
  end, vim.inspect(expected))
end

function M.contains(subject, text)
  check(subject, function(value)
    return type(value) == "string" and value:find(text, 1, true) ~= nil
  end, ("text with `%s`"):format(text))
end

function M.lacks(subject, text)
  check(subject, function(value)
    return type(value) == "string" and not value:find(text, 1, true)
  end, ("text without `%s`"):format(text))
end

return M
