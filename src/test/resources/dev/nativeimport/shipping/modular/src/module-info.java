module app { requires dev.nativeimport; exports demo.api; }
