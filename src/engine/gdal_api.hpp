// The part of GDAL's C API that is used. It is declared here, with every handle as `void*`, so that
// one build works with any GDAL from 3.0 on, and with none.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

// clang-format off
#define BRIDGELESS_GDAL_FUNCTIONS(X)                                                              \
  X(void, CPLErrorReset, ())                                                                      \
  X(const char*, CPLGetLastErrorMsg, ())                                                          \
  X(int, CPLGetLastErrorType, ())                                                                 \
  X(void, CPLPopErrorHandler, ())                                                                 \
  X(void, CPLPushErrorHandler, (void (*)(int, int, const char*)))                                 \
  X(void, CPLQuietErrorHandler, (int, int, const char*))                                          \
  X(void, CPLSetThreadLocalConfigOption, (const char*, const char*))                              \
  X(void, CSLDestroy, (char**))                                                                   \
  X(void, GDALAllRegister, ())                                                                    \
  X(void, GDALClose, (void*))                                                                     \
  X(void*, GDALCreate, (void*, const char*, int, int, int, int, Strings))                         \
  X(int, GDALDatasetCommitTransaction, (void*))                                                   \
  X(void*, GDALDatasetCreateLayer, (void*, const char*, void*, unsigned, Strings))                \
  X(void*, GDALDatasetGetLayer, (void*, int))                                                     \
  X(int, GDALDatasetGetLayerCount, (void*))                                                       \
  X(int, GDALDatasetStartTransaction, (void*, int))                                               \
  X(void*, GDALGetDriverByName, (const char*))                                                    \
  X(const char*, GDALGetMetadataItem, (void*, const char*, const char*))                          \
  X(int, GDALSetMetadataItem, (void*, const char*, const char*, const char*))                     \
  X(void*, GDALOpenEx, (const char*, unsigned, Strings, Strings, Strings))                        \
  X(void, OCTDestroyCoordinateTransformation, (void*))                                            \
  X(void*, OCTNewCoordinateTransformation, (void*, void*))                                        \
  X(int, OCTTransform, (void*, int, double*, double*, double*))                                   \
  X(void*, OGR_F_Create, (void*))                                                                 \
  X(void, OGR_F_Destroy, (void*))                                                                 \
  X(long long, OGR_F_GetFID, (void*))                                                             \
  X(double, OGR_F_GetFieldAsDouble, (void*, int))                                                 \
  X(const char*, OGR_F_GetFieldAsString, (void*, int))                                            \
  X(void*, OGR_F_GetGeometryRef, (void*))                                                         \
  X(int, OGR_F_IsFieldSetAndNotNull, (void*, int))                                                \
  X(void, OGR_F_SetFieldDouble, (void*, int, double))                                             \
  X(void, OGR_F_SetFieldString, (void*, int, const char*))                                        \
  X(int, OGR_F_SetGeometryDirectly, (void*, void*))                                               \
  X(int, OGR_FD_GetFieldCount, (void*))                                                           \
  X(void*, OGR_FD_GetFieldDefn, (void*, int))                                                     \
  X(int, OGR_FD_GetFieldIndex, (void*, const char*))                                              \
  X(void*, OGR_Fld_Create, (const char*, int))                                                    \
  X(void, OGR_Fld_Destroy, (void*))                                                               \
  X(const char*, OGR_Fld_GetNameRef, (void*))                                                     \
  X(int, OGR_Fld_GetType, (void*))                                                                \
  X(void, OGR_Fld_SetPrecision, (void*, int))                                                     \
  X(void, OGR_Fld_SetWidth, (void*, int))                                                         \
  X(int, OGR_G_CreateFromWkb, (const void*, void*, void**, int))                                  \
  X(void, OGR_G_DestroyGeometry, (void*))                                                         \
  X(int, OGR_G_ExportToIsoWkb, (void*, int, void*))                                               \
  X(void*, OGR_G_GetLinearGeometry, (void*, double, char**))                                      \
  X(int, OGR_G_HasCurveGeometry, (void*, int))                                                    \
  X(int, OGR_G_WkbSize, (void*))                                                                  \
  X(unsigned, OGR_GT_Flatten, (unsigned))                                                         \
  X(unsigned, OGR_GT_GetLinear, (unsigned))                                                       \
  X(int, OGR_L_CreateFeature, (void*, void*))                                                     \
  X(int, OGR_L_CreateField, (void*, void*, int))                                                  \
  X(const char*, OGR_L_GetFIDColumn, (void*))                                                     \
  X(unsigned, OGR_L_GetGeomType, (void*))                                                         \
  X(void*, OGR_L_GetLayerDefn, (void*))                                                           \
  X(const char*, OGR_L_GetName, (void*))                                                          \
  X(void*, OGR_L_GetNextFeature, (void*))                                                         \
  X(void*, OGR_L_GetSpatialRef, (void*))                                                          \
  X(void, OGR_L_ResetReading, (void*))                                                            \
  X(void*, OSRCloneGeogCS, (void*))                                                               \
  X(double, OSRGetAngularUnits, (void*, char**))                                                  \
  X(double, OSRGetLinearUnits, (void*, char**))                                                   \
  X(int, OSRIsCompound, (void*))                                                                  \
  X(int, OSRIsGeographic, (void*))                                                                \
  X(int, OSRIsProjected, (void*))                                                                 \
  X(int, OSRExportToWkt, (void*, char**))                                                         \
  X(const char*, OSRGetAuthorityCode, (void*, const char*))                                       \
  X(const char*, OSRGetAuthorityName, (void*, const char*))                                       \
  X(int, OSRImportFromWkt, (void*, char**))                                                       \
  X(void*, OSRNewSpatialReference, (const char*))                                                 \
  X(void, OSRRelease, (void*))                                                                    \
  X(void, OSRSetAxisMappingStrategy, (void*, int))                                                \
  X(int, OSRImportFromProj4, (void*, const char*))                                                \
  X(int, OSRSetFromUserInput, (void*, const char*))                                               \
  X(int, VSIFCloseL, (void*))                                                                     \
  X(void*, VSIFileFromMemBuffer, (const char*, void*, std::uint64_t, int))                        \
  X(void*, VSIFOpenL, (const char*, const char*))                                                 \
  X(std::size_t, VSIFWriteL, (const void*, std::size_t, std::size_t, void*))                      \
  X(void, VSIFree, (void*))                                                                       \
  X(char*, VSIGetMemFileBuffer, (const char*, std::uint64_t*, int))                               \
  X(int, VSIMkdir, (const char*, long))                                                           \
  X(char**, VSIReadDirRecursive, (const char*))                                                   \
  X(int, VSIRmdirRecursive, (const char*))                                                        \
  X(int, VSIStatL, (const char*, void*))
// clang-format on

namespace bridgeless::gdal {

/// A list that ends with null.
using Strings = const char* const*;

struct Api {
// NOLINTNEXTLINE(bugprone-macro-parentheses)
#define BRIDGELESS_DECLARE(Result, name, parameters) Result(*name) parameters = nullptr;
  BRIDGELESS_GDAL_FUNCTIONS(BRIDGELESS_DECLARE)
#undef BRIDGELESS_DECLARE
  /// Empty if the functions can be called.
  std::string problem;
};

/// Values of GDAL's enumerations.
inline constexpr int ce_failure = 3;
inline constexpr int oft_real = 2, oft_string = 4, oft_integer64 = 12;
inline constexpr unsigned wkb_unknown = 0, wkb_point = 1, wkb_line = 2, wkb_polygon = 3,
                          wkb_multi = 3, wkb_collection = 7, wkb_none = 100;

/// The description of a layer that is ours, and so may be replaced. Stored files have it.
inline constexpr const char* own_mark = "Written by bridgeless";

using Handle = std::unique_ptr<void, void (*)(void*)>;

/// The functions, with GDAL's messages held back while this lives. Throws `Failure` without GDAL.
class Calls {
 public:
  Calls();
  Calls(const Calls&) = delete;
  Calls& operator=(const Calls&) = delete;
  ~Calls();

  const Api* operator->() const { return api_; }
  /// Throws `Failure` with GDAL's last message, or else `cause`, unless `holds`.
  void require(bool holds, const char* cause) const;
  /// Throws if GDAL has reported an error, as it does for a damaged feature that it then skips.
  void require_no_error() const;
  /// Null if it is unknown.
  Handle system(const std::string& crs) const;
  /// As `System::name`.
  std::string name_of(void* system) const;

 private:
  const Api* api_;
};

}  // namespace bridgeless::gdal
