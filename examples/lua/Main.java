void main() {
    try (Arena arena = Arena.ofConfined(); var lua = Lua.luaL_newstate()) {
        Lua.luaL_openlibs(lua);
        // lua_error and the luaL_check functions would jump over Java's frames, so a callback calls none of them.
        Lua.lua_register(lua, "hypot", Lua.lua_CFunction.allocate(state -> {
            Lua.lua_pushnumber(state, Math.hypot(Lua.lua_tonumber(state, 1), Lua.lua_tonumber(state, 2)));
            return 1;
        }, arena));
        check(lua, Lua.luaL_dostring(lua, "function describe(a, b) return 'the diagonal is ' .. hypot(a, b) end"));

        Lua.lua_getglobal(lua, "describe");
        Lua.lua_pushnumber(lua, 3);
        Lua.lua_pushnumber(lua, 4);
        check(lua, Lua.lua_pcall(lua, 2, 1, 0));
        IO.println(Lua.lua_tostring(lua, -1));
        Lua.lua_pop(lua, 1);
    }
}

void check(Lua.lua_State.Ptr lua, int status) {
    if (status != Lua.LUA_OK()) {
        throw new IllegalStateException(Lua.lua_tostring(lua, -1));
    }
}
