// The shader models of the first graphics adapter, as 100 times the major version plus the minor one.
#include "action.h"
#include <d3d9.h>

static Text shader_model(DWORD version) {
  return decimal(D3DSHADER_VERSION_MAJOR(version) * 100 + D3DSHADER_VERSION_MINOR(version));
}

static void query_adapter(HMODULE library) {
  IDirect3D9 *(WINAPI * create)(UINT) = (void *)GetProcAddress(library, "Direct3DCreate9");
  IDirect3D9 *direct3d = create ? create(D3D_SDK_VERSION) : NULL;
  if (!direct3d) {
    fail(L"Cannot start Direct3D 9", ERROR_NOT_SUPPORTED);
    return;
  }
  D3DCAPS9 abilities;
  HRESULT code = IDirect3D9_GetDeviceCaps(direct3d, D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, &abilities);
  if (check(L"Cannot ask the graphics adapter", code)) {
    set_property(L"WIX_DIRECTX_VERTEXSHADERVERSION", shader_model(abilities.VertexShaderVersion));
    set_property(L"WIX_DIRECTX_PIXELSHADERVERSION", shader_model(abilities.PixelShaderVersion));
  }
  IDirect3D9_Release(direct3d);
}

ACTION(WixQueryDirectXCaps) {
  // As an import it would keep every other action from loading where Windows lacks it.
  HMODULE library = LoadLibraryW(system_file(L"d3d9.dll"));
  if (!library) {
    fail(L"Cannot load Direct3D 9", GetLastError());
    return;
  }
  query_adapter(library);
  FreeLibrary(library);
}
