// nativeimport: libraries = ["pugixml"]
// nativeimport: export = ["pugi"]
#include <pugixml.hpp>

// An instance of a template is bound once it has a name.
using Attributes = pugi::xml_object_range<pugi::xml_attribute_iterator>;
