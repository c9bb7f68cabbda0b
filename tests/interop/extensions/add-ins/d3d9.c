// Stands in for Direct3D 9, with one adapter that has vertex shaders 3.0 and pixel shaders 2.1.
#include "action.h"
#include <d3d9.h>

static ULONG WINAPI release(IDirect3D9 *self) { return !self; }

static HRESULT WINAPI get_abilities(IDirect3D9 *self, UINT adapter, D3DDEVTYPE type, D3DCAPS9 *abilities) {
  abilities->VertexShaderVersion = D3DVS_VERSION(3, 0);
  abilities->PixelShaderVersion = D3DPS_VERSION(2, 1);
  return self && adapter == 0 && type == D3DDEVTYPE_HAL ? D3D_OK : D3DERR_INVALIDCALL;
}

#pragma clang diagnostic ignored "-Wdll-attribute-on-redeclaration"
__declspec(dllexport) IDirect3D9 *WINAPI Direct3DCreate9(UINT version) {
  static IDirect3D9Vtbl methods = {.Release = release, .GetDeviceCaps = get_abilities};
  static IDirect3D9 direct3d = {&methods};
  return version == D3D_SDK_VERSION ? &direct3d : NULL;
}
