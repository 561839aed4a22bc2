package script

import (
	"maps"
	"reflect"
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"
)

// newDocument converts what the command line prints as JSON, under the same keys.
func (c call) newDocument(document any) lua.LValue { return c.convert(reflect.ValueOf(document)) }

func (c call) convert(v reflect.Value) lua.LValue {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		return c.convert(v.Elem())
	case reflect.Bool:
		return lua.LBool(v.Bool())
	case reflect.String:
		return lua.LString(v.String())
	case reflect.Int, reflect.Int64:
		return lua.LNumber(v.Int())
	case reflect.Float64:
		return lua.LNumber(v.Float())
	case reflect.Slice:
		list := c.L.CreateTable(v.Len(), 0)
		for i := range v.Len() {
			list.RawSetInt(i+1, c.convert(v.Index(i)))
		}
		return list
	case reflect.Map:
		items := map[string]reflect.Value{}
		for key, item := range v.Seq2() {
			items[key.String()] = item
		}
		table := c.L.CreateTable(0, len(items))
		for _, key := range slices.Sorted(maps.Keys(items)) {
			table.RawSetString(key, c.convert(items[key]))
		}
		return table
	case reflect.Struct:
		table := c.L.CreateTable(0, v.NumField())
		for f, item := range v.Fields() {
			key, flags, _ := strings.Cut(f.Tag.Get("json"), ",")
			if key != "" && key != "-" && (flags == "" || !item.IsZero()) {
				table.RawSetString(key, c.convert(item))
			}
		}
		return table
	}
	return lua.LNil
}
