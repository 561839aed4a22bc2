package interp

import (
	"sort"

	lua "github.com/yuin/gopher-lua"
)

var tableLibrary = library{
	"concat": tableConcat,
	"insert": tableInsert,
	"maxn":   tableMaxN,
	"remove": tableRemove,
	"sort":   tableSort,
	"unpack": unpack,
}

func tableConcat(L *lua.LState) int {
	table, separator := L.CheckTable(1), optString(L, 2, "")
	var parts []string
	for i, last := optInt(L, 3, 1), optInt(L, 4, table.Len()); i <= last; i++ {
		v := item(table, i)
		if !isText(v) {
			L.RaiseError("invalid value (%v) at index %d in table for 'concat'", v.Type(), i)
		}
		parts = append(parts, text(v))
	}
	return push(L, lua.LString(join(L, parts, separator)))
}

func tableInsert(L *lua.LState) int {
	table := L.CheckTable(1)
	end := table.Len() + 1
	switch L.GetTop() {
	case 2:
		table.RawSetInt(end, L.Get(2))
	case 3:
		at := checkInt(L, 2)
		if at < 1 {
			L.ArgError(2, "position out of bounds")
		}
		table.Insert(at, L.Get(3))
	default:
		L.RaiseError("wrong number of arguments to 'insert'")
	}
	return 0
}

func tableRemove(L *lua.LState) int {
	table := L.CheckTable(1)
	length := table.Len()
	at := optInt(L, 2, length)
	if at < 1 || at > length {
		return 0
	}
	return push(L, table.Remove(at))
}

func tableMaxN(L *lua.LState) int {
	var largest lua.LNumber
	L.CheckTable(1).ForEach(func(key, _ lua.LValue) {
		if x, ok := key.(lua.LNumber); ok {
			largest = max(largest, x)
		}
	})
	return push(L, largest)
}

// tableSort is stable, so the order of ties does not depend on the Go release.
func tableSort(L *lua.LState) int {
	table := L.CheckTable(1)
	items := make([]lua.LValue, table.Len())
	for i := range items {
		items[i] = table.RawGetInt(i + 1)
	}
	less := func(i, j int) bool { return Less(L, items[i], items[j]) }
	if L.Get(2) != lua.LNil {
		before := L.CheckFunction(2)
		less = func(i, j int) bool { return lua.LVAsBool(callOne(L, before, items[i], items[j])) }
	}
	sort.SliceStable(items, less)
	for i, v := range items {
		table.RawSetInt(i+1, v)
	}
	return 0
}
