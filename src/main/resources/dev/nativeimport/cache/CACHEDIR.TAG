Signature: 8a477f597d28d172789f06886806bc55
# This folder holds what nativeimport has compiled. It is safe to delete at any time.
# Backup tools that know the Cache Directory Tagging Specification skip it.
