epochal_kernel_objects(epochal_time_views views.cpp)
add_executable(time_views $<TARGET_OBJECTS:epochal_time_views>)
target_link_libraries(time_views PRIVATE epochal::views)
set_target_properties(time_views PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
