# Read by find_package(vlcd). It defines vlcd::core and vlcd::client.
include("${CMAKE_CURRENT_LIST_DIR}/vlcd-targets.cmake")
