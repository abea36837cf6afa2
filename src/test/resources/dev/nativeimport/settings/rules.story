# A rule applies when every one of its conditions holds. Only the last case depends on the folder that appears.
case BEFORE=true  AFTER=true  WHEN="module = 'F*', os = ['darwin', 'Linux', 'Windows']"
case BEFORE=false AFTER=false WHEN="module = 'demo.*'"
case BEFORE=true  AFTER=true  WHEN="arch = ['amd64', 'arm64'], java = '>=25'"
case BEFORE=false AFTER=false WHEN="java = '<25'"
case BEFORE=true  AFTER=true  WHEN="compiler = 'gcc', exists = 'Fast.c'"
case BEFORE=false AFTER=false WHEN="compiler = 'clang'"
case BEFORE=false AFTER=false WHEN="os = 'macos'"
case BEFORE=false AFTER=true  WHEN="exists = 'vendor'"
compiler gcc
call Fast.applies() ==> @BEFORE@
write vendor/file ''
call Fast.applies() ==> @AFTER@
-- nativeimport.toml --
define_macros = ['APPLIES=0']
[[rule]]
when = { @WHEN@ }
define_macros = ['APPLIES=1']
-- Fast.c --
_Bool applies(void) { return APPLIES; }
