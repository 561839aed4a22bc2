-- Redraws Figures 3 to 5 of Pino, Gomes and Kooij: ageing links, and which link to protect
--
-- Usage: netrel run pino-figures FOLDER [png|svg|pdf]
--
-- FOLDER holds ta2.txt and pioro40.txt in SNDlib's native format.
-- The pictures go to pino-figure-3.png and so on, in the current folder.

local nr = require "netrel"

local folder = arg[1] or error("give the folder of the SNDlib files: netrel run pino-figures FOLDER [png|svg|pdf]", 0)
local format = arg[2] or "png"

---Equation 8, which for alpha = 0 is equation 7. The paper's values come out
---if lengths are whole km on an earth of radius 6367 km.
---@param km number
---@param alpha number
---@return number
local function availability(km, alpha)
  return ((1 - alpha) * 0.99987) ^ (math.floor(km * 6367 / 6371 + 0.5) / (250 * 1.6093))
end

---Plots the gain from protecting each link, with the links in order of availability.
---@param figure integer
---@param name string
---@param factor number scales every availability
local function protection(figure, name, factor)
  local links = nr.importance(nr.read(folder .. "/" .. name .. ".txt"), {
    availability = function(link) return factor * availability(link.km, 0) end,
  }).edges
  table.sort(links, function(a, b) return a.p < b.p or a.p == b.p and a.edge < b.edge end)
  local gains, best = {}, 1
  for i, link in ipairs(links) do
    gains[i] = link.gain
    if link.rank == 1 then best = i end
  end
  local output = "pino-figure-" .. figure .. "." .. format
  nr.plot_bars(gains, {
    output = output, title = "Protecting one link of " .. name,
    x_label = "link, by ascending availability", y_label = "gain in reliability",
  })
  print(string.format("%s: in %s, protect link %d (%s -- %s) to gain %.6g",
    output, name, best, links[best].from, links[best].to, links[best].gain))
end

local output = "pino-figure-3." .. format
local points = nr.sweep(nr.read(folder .. "/ta2.txt"), {
  availability = function(link, _, alpha) return availability(link.km, alpha) end,
  vary = "alpha", from = 0, to = 0.02, steps = 41,
  plot = output, title = "The reliability of ta2 as its links age",
}).points
print(string.format("%s: ta2 falls from %.8f at alpha = 0 to %.8f at alpha = %g",
  output, points[1].reliability, points[#points].reliability, points[#points].value))

protection(4, "ta2", 1)
protection(5, "pioro40", 0.7)
