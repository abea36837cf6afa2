// nativeimport: typed = true
// nativeimport: pkg_config = ["libcurl"]
// nativeimport: export = ["curl_*", "CURL*"]
// nativeimport: owned = { curl_easy_init = "curl_easy_cleanup" }

/* Without this, CURL is another name for void, and so has no Ptr. */
#define CURL_STRICTER
#include <curl/curl.h>
