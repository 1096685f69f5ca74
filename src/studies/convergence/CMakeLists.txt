target_sources(epochal_studies PRIVATE bulk_fields.cpp)
