/* Lists what a preprocessed file declares, as libclang sees it. Usage: declared FILE COMPILER-ARGUMENTS...
 *
 * Each line has a kind, a qualified name, marks, a symbol and a file, with tabs between them. The marks are
 * h (hidden: private, protected or in a nameless namespace), s (static, and not a constant), t (of a template)
 * and d (the definition of a struct or union, or a typedef of a function pointer). */
#include <clang-c/Index.h>
#include <stdio.h>
#include <string.h>

static int cpp;

static const char *text(CXString string) {
  const char *characters = clang_getCString(string); /* Never freed: the process is short. */
  return characters ? characters : "";
}

static const char *name_of(CXCursor cursor) {
  const char *name = text(clang_getCursorSpelling(cursor));
  return strstr(name, "(unnamed ") || strstr(name, "(anonymous ") ? "" : name;
}

static int is_template(CXCursor cursor) {
  return cursor.kind == CXCursor_ClassTemplate || cursor.kind == CXCursor_ClassTemplatePartialSpecialization ||
         cursor.kind == CXCursor_FunctionTemplate || cursor.kind == CXCursor_TypeAliasTemplateDecl ||
         !clang_Cursor_isNull(clang_getSpecializedCursorTemplate(cursor));
}

static int is_record(CXCursor cursor) {
  return cursor.kind == CXCursor_StructDecl || cursor.kind == CXCursor_UnionDecl || cursor.kind == CXCursor_ClassDecl ||
         cursor.kind == CXCursor_ClassTemplate || cursor.kind == CXCursor_ClassTemplatePartialSpecialization;
}

/* Prints the scopes around a cursor, and notes what they make of it. */
static void print_scopes(CXCursor cursor, int *hidden, int *templated) {
  /* A specialisation has the access of its template, wherever it is written. */
  CXCursor primary = clang_getSpecializedCursorTemplate(cursor);
  enum CX_CXXAccessSpecifier access = clang_getCXXAccessSpecifier(clang_Cursor_isNull(primary) ? cursor : primary);
  *hidden |= access == CX_CXXPrivate || access == CX_CXXProtected;
  *templated |= is_template(cursor);
  CXCursor parent = clang_getCursorSemanticParent(cursor);
  if (!cpp || clang_Cursor_isNull(parent) || !clang_isDeclaration(parent.kind)) return;
  print_scopes(parent, hidden, templated);
  if (!*name_of(parent)) {
    /* The members of a nameless class cannot be named, but its enumerators are still of use. */
    *hidden |= parent.kind == CXCursor_Namespace || is_record(parent);
  } else if (parent.kind != CXCursor_EnumDecl || clang_EnumDecl_isScoped(parent)) {
    printf("%s::", name_of(parent));
  }
}

static const char *kind_of(CXCursor cursor) {
  int member = is_record(clang_getCursorSemanticParent(cursor));
  switch (cursor.kind == CXCursor_ClassTemplate ? clang_getTemplateCursorKind(cursor) : cursor.kind) {
    case CXCursor_StructDecl: return "struct";
    case CXCursor_UnionDecl: return "union";
    case CXCursor_ClassDecl: return "class";
    case CXCursor_EnumDecl: return "enum";
    case CXCursor_EnumConstantDecl: return "enumerator";
    case CXCursor_VarDecl: return "variable";
    case CXCursor_TypedefDecl:
    case CXCursor_TypeAliasDecl:
    case CXCursor_TypeAliasTemplateDecl: return "typedef";
    case CXCursor_FunctionDecl:
    case CXCursor_FunctionTemplate:
    case CXCursor_CXXMethod:
    case CXCursor_Constructor:
    case CXCursor_Destructor:
    case CXCursor_ConversionFunction: return member ? "method" : "function";
    case CXCursor_Namespace: return clang_Cursor_isInlineNamespace(cursor) ? "inline" : NULL;
    default: return NULL;
  }
}

static int is_whole_number(CXCursor cursor) {
  CXType type = clang_getCanonicalType(clang_getCursorType(cursor));
  int whole = (type.kind >= CXType_Bool && type.kind <= CXType_LongLong) || type.kind == CXType_Enum;
  CXEvalResult value = whole && clang_Type_getSizeOf(type) <= 8 ? clang_Cursor_Evaluate(cursor) : NULL;
  return value && clang_EvalResult_getKind(value) == CXEval_Int;
}

static enum CXChildVisitResult visit(CXCursor cursor, CXCursor parent, CXClientData unused) {
  const char *kind = kind_of(cursor), *name = name_of(cursor);
  if (!strncmp(name, "sweep_macro_", 12)) {
    if (!clang_isInvalidDeclaration(cursor) && is_whole_number(cursor)) printf("integer\t%s\t\t\t\n", name + 12);
    return CXChildVisit_Continue;
  }
  /* libclang shows a deleted function as unavailable, and a deduction guide under a name in angle brackets. */
  if (kind && *name && *name != '<' && !clang_isInvalidDeclaration(cursor) &&
      clang_getCursorAvailability(cursor) != CXAvailability_NotAvailable) {
    int hidden = 0, templated = 0;
    printf("%s\t", kind);
    print_scopes(cursor, &hidden, &templated);
    int is_static = clang_getCursorLinkage(cursor) == CXLinkage_Internal &&
                    (cursor.kind == CXCursor_FunctionDecl ||
                     (cursor.kind == CXCursor_VarDecl && !clang_isConstQualifiedType(clang_getCursorType(cursor))));
    int linked = !templated && (cursor.kind == CXCursor_FunctionDecl || cursor.kind == CXCursor_VarDecl);
    CXString file;
    clang_getPresumedLocation(clang_getCursorLocation(cursor), &file, NULL, NULL);
    CXType pointee = clang_getPointeeType(clang_getCanonicalType(clang_getCursorType(cursor)));
    int defines = cursor.kind == CXCursor_TypedefDecl ? pointee.kind == CXType_FunctionProto
                                                      : is_record(cursor) && clang_isCursorDefinition(cursor);
    printf("%s\t%s%s%s%s\t%s\t%s\n", name, hidden ? "h" : "", is_static ? "s" : "", templated ? "t" : "", defines ? "d" : "",
           linked ? text(clang_Cursor_getMangling(cursor)) : "", text(file));
  }
  int scope = is_record(cursor) || cursor.kind == CXCursor_EnumDecl || cursor.kind == CXCursor_Namespace ||
              cursor.kind == CXCursor_LinkageSpec || cursor.kind == CXCursor_UnexposedDecl;
  return scope ? CXChildVisit_Recurse : CXChildVisit_Continue;
}

int main(int count, const char **words) {
  cpp = strstr(words[1], ".cpp") != NULL;
  CXTranslationUnit unit =
      clang_parseTranslationUnit(clang_createIndex(0, 0), words[1], words + 2, count - 2, NULL, 0,
                                 CXTranslationUnit_SkipFunctionBodies | CXTranslationUnit_KeepGoing);
  if (!unit) return 1;
  clang_visitChildren(clang_getTranslationUnitCursor(unit), visit, NULL);
  return 0;
}
