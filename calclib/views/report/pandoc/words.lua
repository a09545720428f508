-- The words of front.py, in the reader's language, which formats.py leaves beside the scripts.

local words = pandoc.json.decode(pandoc.system.read_file "frame.json", false).words

-- A word with its one {field} filled, if it has any.
return function(key, value)
  return (words[key]:gsub("%b{}", function() return value end))
end
